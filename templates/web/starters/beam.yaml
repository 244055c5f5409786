units: {force: kN, length: m}
nodes: {A: 0, B: 6}
supports: {A: pin, B: roller}
loads:
  - {member: A-B, distributed: 10}
