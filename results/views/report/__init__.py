"""The report: one HTML file that needs no network.

`templates/sections` are the page's sections. Each file of `templates/variant` and `templates/analysis` is
rendered for every variant or analysis, and shown in the element whose `data-slot` bears its name. Every file
of `scripts` and `styles` is included.
"""

from results.views.report.page import write_report

__all__ = ["write_report"]
