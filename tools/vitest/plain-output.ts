// nx sets this for its tasks. A process that a test starts would print colours, or a warning if NO_COLOR is set too.
delete process.env['FORCE_COLOR'];
