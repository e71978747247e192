/* Wavefront OBJ meshes. */
#include "frontends/cli/obj.h"

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    obj_vertex_list vertices = {0};
    if (ACCEPTS(obj_parse(&vertices, "input", bytes, size)))
        demand(vertices.count && vertices.count % 3 == 0, "a mesh has whole triangles");
    else
        demand(!vertices.count, "a refused mesh is empty");
    array_free(&vertices);
    return 0;
}
