"""The column beside a concept's form: what there is to check, and its latest changes."""
