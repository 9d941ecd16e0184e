"""The form of the editor: a small crispy form for each row of the entries."""
