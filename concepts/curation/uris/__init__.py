"""The URIs of drafts: minting them, and correcting them until their first release."""
