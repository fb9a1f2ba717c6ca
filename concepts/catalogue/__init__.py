"""The only readers of what is published. They look rows up, and cache by release."""
