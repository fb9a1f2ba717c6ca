"""Writers of the four RDF formats. The same statements always give the same bytes.

The writers are our own because rdflib's are several times slower and not stable, and pyoxigraph's
drop `xsd:string`, lower the case of language tags and write RDF/XML that loses carriage returns.
"""
