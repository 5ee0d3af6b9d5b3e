"""Why a run failed, in the order of the work: evidence, rules, experiments, wording."""
