statistics: {cost: 3, makespan: 2}
schedule:
  agent0:
    - &s {x: 0, y: 0, t: 0}
    - *s
    - {x: 1, y: 0, t: 1}
    - {x: 2, y: 0, t: 3}
  agent1:
    - x: 3
      y: 2
      t: 0
    - {x: 2, y: 2, t: 1}
