solving: "Solving {numbers|equation|equations} {numbers}:"
solving_many: "Solving the {n} equations {first} to {last} together:"
eliminate: "To remove {name}, take {factor} times equation {pivot} from equation {target}:"
back: "Substituting back, from the last unknown to the first:"
