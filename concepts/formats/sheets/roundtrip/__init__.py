"""Exporting a scheme as a sheet, and reading such an export back without loss."""
