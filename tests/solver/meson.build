names = [
  'cases',
  'convert',
  'iir',
  'import',
  'interval',
  'itf1788',
  'mathprog',
  'misread',
  'properties',
  'range',
  'reach',
  'reader',
  'reasons',
  'saved',
  'search',
  'sentences',
  'solutions',
  'strays',
  'summary',
  'tampering',
  'tape',
  'verify',
]

# The test of the checker plants a fault in the search, where the linker can replace a function.
can_wrap = cc.has_link_argument('-Wl,--wrap=bw_constants_literal')

foreach name : names
  wraps = can_wrap and name == 'verify'
  test(
    name,
    executable(
      'test-' + name,
      'test-@0@.c'.format(name),
      dependencies: support_dep,
      c_args: wraps ? ['-DBW_CAN_WRAP'] : [],
      link_args: wraps ? ['-Wl,--wrap=bw_constants_literal'] : [],
    ),
    suite: 'solver',
    protocol: 'tap',
    env: test_env,
    timeout: 600,
  )
endforeach
