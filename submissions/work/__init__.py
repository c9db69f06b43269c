"""Students' work: handing in, drafts, deadlines and late penalties, grading, regrades and bulk uploads."""
