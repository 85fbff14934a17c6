"""Other people's files in; hand-outs and the overview out."""
