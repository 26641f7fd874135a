title: Lab 1
seed: 3
weights: {basics: 5, no-data-race: 15}
hidden: [no-leak]
