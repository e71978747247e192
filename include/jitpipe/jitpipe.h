/* jitpipe's public API. Structs grow only at the end, and a zeroed field is always a default. */
#ifndef JITPIPE_H
#define JITPIPE_H

#include <jitpipe/context.h>
#include <jitpipe/error.h>
#include <jitpipe/format.h>
#include <jitpipe/resource.h>
#include <jitpipe/screen.h>
#include <jitpipe/shader.h>
#include <jitpipe/state.h>

#endif
