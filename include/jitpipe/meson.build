install_headers('jitpipe.h', 'context.h', 'error.h', 'format.h', 'resource.h', 'screen.h',
                'shader.h', 'state.h', subdir: 'jitpipe')
