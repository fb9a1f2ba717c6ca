"""The formats of a whole scheme: RDF's four, and two of spreadsheets."""

from .rdf.write import FORMATS, Format
from .sheets import write_csv, write_xlsx

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
DOWNLOADS = FORMATS | {
    "csv": Format("csv", "CSV", "text/csv", write_csv),
    "xlsx": Format("xlsx", "Excel", _XLSX, write_xlsx),
}
