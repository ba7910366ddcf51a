"""Comparing the two methods: convergence studies, verdicts and reports."""

from .checking import Check, check
from .convergence import assert_converges, converge
from .grid_convergence import gci
from .grid_study import GridStudy
from .plans import domain_growth, h_refinement, p_refinement
from .refinement import Expectation, Level, Refinement
from .report import Report
from .reproduction import list_sources, reproduce
from .result_figure import plot_result
from .section import Picture, Section
from .study import Series, Study
from .study_section import study_section
from .sweeps import Sweep, sweep
from .table import Table
from .verdict import Verdict
from .verification import list_studies, verify

__all__ = [
    "Check",
    "Expectation",
    "GridStudy",
    "Level",
    "Picture",
    "Refinement",
    "Report",
    "Section",
    "Series",
    "Study",
    "Sweep",
    "Table",
    "Verdict",
    "assert_converges",
    "check",
    "converge",
    "domain_growth",
    "gci",
    "h_refinement",
    "list_sources",
    "list_studies",
    "p_refinement",
    "plot_result",
    "reproduce",
    "study_section",
    "sweep",
    "verify",
]
