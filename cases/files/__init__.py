"""Files as people save them: encodings, rows, cells and units."""
