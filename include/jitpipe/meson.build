install_headers('jitpipe.h', 'context.h', 'error.h', 'format.h', 'query.h', 'resource.h',
                'sampler.h', 'screen.h', 'shader.h', 'share.h', 'state.h', 'stream_output.h',
                'transfer.h', subdir: 'jitpipe')
