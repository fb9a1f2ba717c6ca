"""The public site: URIs, RDF documents, pages and feeds, and the middleware of all requests."""
