"""Long work in the admin: starting a job from a page, watching it, and showing its result."""
