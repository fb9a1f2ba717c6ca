"""How the form of a concept or collection is laid out in the panel. `admin.forms` reads it back."""
