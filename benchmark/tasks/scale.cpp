// How the builder's time and memory grow with the result.
#include "Contender.h"
#include "Task.h"
#include "generators.h"

namespace oscula::bench {

void add_scale_tasks(const Task_settings& settings, Task_list& list) {
  const auto add = [&](const std::string& name, int large_size) {
    const auto run = [=](double size) {
      const Input input(generate(name, settings.seed, settings.scale * size));
      const Measurement m = oscula_on_all_threads().run(input, 600);
      return Outcome{m.seconds, 0, m.counts.vertices, m.peak_bytes};
    };
    list.growths.push_back(
        {name + "_times_" + std::to_string(large_size), "vertices", run, large_size});
  };
  for (const Workload& workload : generated_workloads(settings.seed, settings.scale)) {
    if (workload.group == Workload::Group::main) add(workload.name, 10);
  }
  add("dense_circles", 40);
}

}  // namespace oscula::bench
