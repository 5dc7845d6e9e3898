// The options of the commands that take equations.
#include "cli/options.h"

namespace oscula::cli {

void add_implicit_options(CLI::App& app, Request& request) {
  using Tracer = Implicit_options::Tracer;
  Implicit_request& own = request.implicit;
  // This only describes them. All stay among the extras, in order with those that start with a
  // minus.
  app.allow_extras()->validate_positionals();
  app.add_option("EQUATION", "Functions of x and y, or equations such as 'y = sin(x)'")
      ->check([](const std::string& /*word*/) { return "extra"; });
  CLI::Option* box =
      app.add_option("--box", "Where to look")->type_name("XMIN,XMAX,YMIN,YMAX")->required();
  app.add_option("--epsilon", own.options.epsilon,
                 "Keep this near the curves (default: 1e-3 of the box's shorter side)")
      ->type_name("DISTANCE")
      ->check(is_distance(false));
  CLI::Option* tracer =
      app.add_option("--tracer", "subdivision (default), or advancing for one equation")
          ->type_name("NAME")
          ->check(CLI::IsMember({"subdivision", "advancing"}).description(""));
  CLI::Option* angle =
      app.add_option(
             "--max-angle", own.options.max_angle,
             "Keep normals this near the gradient (default: 10); implies --tracer advancing")
          ->type_name("DEGREES")
          ->check((CLI::Range(0.001, 60.0) & is_distance(false)).description(""));
  app.add_option("--max-boxes", own.options.max_boxes, "The budget of boxes")
      ->capture_default_str()
      ->check(CLI::Range(1, 200'000'000).description(""));
  app.add_option("--max-depth", own.options.max_depth, "How often a box may be split")
      ->capture_default_str()
      ->check(CLI::Range(0, 1000).description(""));
  app.add_flag("--draw-boxes", own.options.keeps_boxes, "Add the subdivision to the output");
  app.add_flag("--geometry", request.writing.has_geometry, "Add a WKT column to CSV output");
  app.parse_complete_callback([&app, &own, box, tracer, angle] {
    try {
      const bool advances =
          *tracer ? tracer->as<std::string>() == "advancing" : angle->count() != 0;
      if (*angle && !advances) throw Error("--max-angle needs --tracer advancing");
      own.options.tracer = advances ? Tracer::advancing_boxes : Tracer::subdivision;
      own.set_box(box->as<std::string>());
      own.set_equations(app.remaining());
    } catch (const Error& error) {
      throw CLI::ValidationError(error.what());
    }
  });
}

void add_mesh_options(CLI::App& app, Request& request) {
  Mesh_request& mesh = request.mesh;
  app.add_option("F", mesh.function, "A function of x, y, z and w, or an equation");
  app.add_option("--dim", mesh.dimension, "The number of variables")
      ->required()
      ->check(CLI::Range(2, 4));
  app.add_option("--box", mesh.box, "The range of all variables, or of each in turn")
      ->type_name("MIN,MAX")
      ->required();
  app.add_option("--epsilon", mesh.options.epsilon, "Keep this near the surface; implies --smooth")
      ->type_name("DISTANCE")
      ->check(is_distance(false));
  app.add_flag("--smooth", mesh.options.smooth, "Move the vertices toward the surface");
  app.add_option_function<std::string>(
         "--cutting",
         [&mesh](const std::string& side) {
           mesh.options.cutting =
               side == "positive" ? Cutting::positive_hull : Cutting::negative_hull;
         },
         "The side of the mesh that is convex in each cell (default: negative)")
      ->check(CLI::IsMember({"negative", "positive"}));
  app.add_option("--slice", mesh.slice, "Certify this slice too, and write it instead of the mesh")
      ->type_name("AXIS=VALUE");
  app.add_option("--max-boxes", mesh.options.max_boxes, "The budget of boxes")
      ->capture_default_str()
      ->check(CLI::Range(1, 250'000'000));
  app.add_option("--max-depth", mesh.options.max_depth, "How often the box may be halved")
      ->capture_default_str()
      ->check(CLI::Range(0, 40));
  // A function that starts with a minus looks like an unknown option.
  app.allow_extras()->parse_complete_callback([&app, &request] {
    for (const std::string& extra : app.remaining()) {
      if (extra == "--") continue;
      if (!request.mesh.function.empty() || extra.rfind("--", 0) == 0)
        throw CLI::ExtrasError({extra});
      request.mesh.function = extra;
    }
    if (request.mesh.function.empty()) throw CLI::RequiredError("F");
    try {
      const bool is_plane = request.mesh.dimension - (request.mesh.slice.empty() ? 0 : 1) == 2;
      if (request.output == "-" && request.writing.format.empty())
        request.writing.format = is_plane ? "geojson" : "off";
      request.mesh.check(request.output.empty() ? "" : request.output_extension());
    } catch (const Error& error) {
      throw CLI::ValidationError(error.what());
    }
  });
}

}  // namespace oscula::cli
