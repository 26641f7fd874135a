# A lab: several assignments, and one grade for each student. Only "problems" is needed.
# Paths start at this file. Keep it to the staff: workspaces and Gradescope bundles
# get only the title, the points and the weights.

title: Lab 1      # the name of the gradebook's column
points: 100       # what that column is out of

# An id is one from "grader list", or the folder of an assignment of your own.
# Weights are relative. Add "course: buffer.yaml" to adjust a problem's specs.
problems:
  - {id: semaphore, weight: 40}
  - {id: buffer, weight: 60}

# The gradebook export of Canvas, Moodle, Blackboard or Brightspace, or any table
# with an id column. Everyone on it gets a row.
# roster: roster.csv

# due: 2027-02-01 23:59
# timezone: America/Los_Angeles

# Of what was earned, for each day begun. After most_days, the score is 0.
# late: {percent_per_day: 10, most_days: 3}

# Exceptions, by any id that the roster or the reports have. Each student sees their own.
# students:
#   s01: {days_late: 0}                          # instead of what the download shows
#   s02: {due: 2027-02-04 23:59}                 # an extension
#   s03: {score: 85, note: regraded in person}
#   s04: {partners: [s05]}                       # they get s04's work and lateness
#   s06: {work: final-version.zip}               # an entry that matched nobody
