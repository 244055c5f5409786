units: {force: kN, length: m}
nodes: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
members: [A-B, B-C, C-D]
supports: {A: pin, D: roller}
loads:
  - {member: B-C, distributed: 10}
  - {node: B, force: 20, direction: right}
