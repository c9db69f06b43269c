"""One exercise in many forms: parameters, renamed symbols, generated givens, and how hard each form is."""
