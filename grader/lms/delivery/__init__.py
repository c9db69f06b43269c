"""One mechanism for everything owed to another server: `dispatch` makes the rows, `sender` works them off."""
