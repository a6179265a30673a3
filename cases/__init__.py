"""The user's input: its keys, its readers, and the variants of a study.

Each folder imports only those before it: files, schema, examples, readers, study, scaffold.
"""
