map:
  dimensions: [4, 3]
  obstacles:
    - !!python/tuple [2, 1]
agents:
  - {name: agent0, start: [0, 0], goal: [1, 1]}
