"""Who is in a course: members, rosters, invitations, joining and privacy."""
