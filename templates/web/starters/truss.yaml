units: {force: kN, length: m}
nodes: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, 3]}
section: {type: bar}
members: [A-B, B-C, A-D, D-C, B-D]
supports: {A: pin, C: roller}
loads:
  - {node: B, force: 30}
