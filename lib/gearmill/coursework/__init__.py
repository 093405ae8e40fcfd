"""Review and coursework: diff, verify, assign and grade."""
