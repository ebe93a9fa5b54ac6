---
agents: 1
solution_plan: [2r]
---
solution_plan: "rr\nl"
