# The checker, all that it rests on, and what words its result.
checker_sources = files(
  'explain/obstacle.c',
  'explain/result.c',
  'explain/solutions.c',
  'explain/table.c',
  'explain/tolerance.c',
  'explain/words.c',
  'interval/big.c',
  'interval/format.c',
  'interval/interval.c',
  'model/asymptotics.c',
  'model/enclosure.c',
  'model/evaluator.c',
  'model/expr.c',
  'model/finding.c',
  'model/fraction.c',
  'model/growth.c',
  'model/parts.c',
  'model/problem.c',
  'model/sampler.c',
  'model/series.c',
  'model/twins.c',
  'ops/arithmetic.c',
  'ops/exponential.c',
  'ops/hyperbolic.c',
  'ops/op.c',
  'ops/piecewise.c',
  'ops/power.c',
  'ops/trigonometric.c',
  'record/columns.c',
  'record/consistency.c',
  'record/evidence.c',
  'record/file.c',
  'record/packer.c',
  'record/query.c',
  'record/record.c',
  'record/solutions.c',
  'record/store.c',
  'settings/settings.c',
  'settings/table.c',
  'verify/calculus.c',
  'verify/derivatives.c',
  'verify/graph.c',
  'verify/knowledge.c',
  'verify/lagrangian.c',
  'verify/linear.c',
  'verify/parts.c',
  'verify/reported.c',
  'verify/slopes.c',
  'verify/system.c',
  'verify/value.c',
  'verify/verify.c',
  'verify/volume.c',
)

solver_sources = files(
  'bound/assessment.c',
  'bound/bounder.c',
  'bound/cutoffs/contraction.c',
  'bound/cutoffs/convexity.c',
  'bound/cutoffs/feasibility.c',
  'bound/cutoffs/growth.c',
  'bound/cutoffs/integrality.c',
  'bound/cutoffs/mean-value.c',
  'bound/cutoffs/monotonicity.c',
  'bound/cutoffs/newton.c',
  'bound/cutoffs/optimality.c',
  'bound/cutoffs/relaxation.c',
  'bound/cutoffs/separation.c',
  'bound/cutoffs/shaving.c',
  'bound/cutoffs/stationarity.c',
  'bound/heap.c',
  'bound/multipliers.c',
  'bound/system.c',
  'explain/box.c',
  'explain/calculus.c',
  'explain/compare.c',
  'explain/comparison.c',
  'explain/growth.c',
  'explain/label.c',
  'explain/narrowing.c',
  'explain/phase.c',
  'explain/point.c',
  'explain/sample.c',
  'explain/step.c',
  'explain/summary.c',
  'explain/tables.c',
  'explain/typeset.c',
  'iir/label.c',
  'iir/weights.c',
  'local/certifier.c',
  'local/krawczyk.c',
  'local/local.c',
  'local/repair.c',
  'local/slsqp.c',
  'relax/lp.c',
  'relax/relaxation.c',
  'search/dive.c',
  'search/frontier.c',
  'search/memory.c',
  'search/order.c',
  'search/points.c',
  'search/rays.c',
  'search/rule.c',
  'search/search.c',
  'search/state.c',
  'search/status.c',
  'search/uniqueness.c',
  'tape/compile.c',
  'tape/constants.c',
  'tape/gradient.c',
  'tape/hessian.c',
  'tape/linear.c',
  'tape/narrow.c',
  'tape/ops/arithmetic.c',
  'tape/ops/exponential.c',
  'tape/ops/fast.c',
  'tape/ops/hyperbolic.c',
  'tape/ops/op.c',
  'tape/ops/piecewise.c',
  'tape/ops/power.c',
  'tape/ops/trigonometric.c',
  'tape/tape.c',
)

subdir('convert')
subdir('range')
subdir('read')

foreach kind : ['rules', 'orders']
  foreach line : fs.read('settings' / kind + '.inc').split('\n')
    if line.startswith('RULE(') or line.startswith('ORDER(')
      solver_sources += files('search' / kind / line.split('(')[1].split(',')[0] + '.c')
    endif
  endforeach
endforeach

checker_dependencies = [
  dependency('glib-2.0', version: '>= 2.74'),
  cc.find_library('mpfi', has_headers: ['mpfi.h']),
  dependency('mpfr'),
  dependency('gmp'),
  cc.find_library('m'),
]

solver_dependencies = checker_dependencies + [
  dependency('nlopt'),
  dependency('sleef'),
  cc.find_library('glpk', has_headers: ['glpk.h']),
]

# Each program chooses how it links them.
solver_headers = []
foreach library : solver_dependencies
  solver_headers += library.partial_dependency(compile_args: true)
endforeach

checker_library = static_library(
  'checker',
  checker_sources,
  dependencies: solver_headers,
  include_directories: root_include,
)

custom_target(
  'shared-code',
  input: checker_sources,
  output: 'shared-code.txt',
  command: [find_program('verify/list-shared'), '@INPUT@'],
  capture: true,
  build_by_default: true,
  build_always_stale: true,
)

solver_library = static_library(
  'solver',
  solver_sources,
  dependencies: solver_headers,
  include_directories: root_include,
)

solver_dep = declare_dependency(
  link_with: [solver_library, checker_library],
  dependencies: solver_dependencies,
  include_directories: root_include,
)
