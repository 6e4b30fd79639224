# What every role shares. Each adds its name, its labels and its arguments.
resources: [deployment.yaml, disruption-budget.yaml]
