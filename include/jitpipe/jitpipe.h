/* jitpipe's public API. Structs grow only at the end, and a zeroed field is always a default. */
#ifndef JITPIPE_H
#define JITPIPE_H

#include <jitpipe/context.h>
#include <jitpipe/error.h>
#include <jitpipe/format.h>
#include <jitpipe/query.h>
#include <jitpipe/resource.h>
#include <jitpipe/sampler.h>
#include <jitpipe/screen.h>
#include <jitpipe/shader.h>
#include <jitpipe/share.h>
#include <jitpipe/state.h>
#include <jitpipe/stream_output.h>
#include <jitpipe/transfer.h>

#endif
