"""The panels that deprecate, delete, merge, split and transfer concepts."""
