"""Handing an analysis to someone else: study files, links, the share store and reports."""
