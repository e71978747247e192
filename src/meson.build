# Each folder is a static library, and depends only on those before it.
subdir('util')
subdir('gallium/format')
subdir('gallium/compiler/ir')
subdir('gallium/compiler/d3d')
subdir('gallium/jit')
subdir('gallium/winsys')
subdir('gallium/driver')
subdir('gallium/frontends/cli')
