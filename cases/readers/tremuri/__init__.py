"""The input file of the Tremuri program: an equivalent frame, node by node."""
