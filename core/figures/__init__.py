"""From a Result to Plotly figures, in one theme."""
