"""Ground-motion files: their `rows`, what their `header` states, their `columns` and `timing`, joined in `file`."""
