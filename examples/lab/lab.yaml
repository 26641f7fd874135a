# A sample lab. The class is made up, and submissions.zip is laid out as Canvas's download.
# s04 uploaded buffer.go twice, s05 left out join, s07 handed in nothing, and s08's
# buffer is s02's with other names.
title: Lab 2
points: 50
problems:
  - {id: semaphore, weight: 30}
  - {id: buffer, weight: 50}
  - {id: join, weight: 20}
roster: roster.csv
due: 2027-02-01T23:59:00-08:00
late: {percent_per_day: 10, most_days: 3}
students:
  s03: {days_late: 1}   # Canvas's download says "late", but not by how much
  s04: {score: 45, note: regraded in person}
  s05: {partners: [s06]}
