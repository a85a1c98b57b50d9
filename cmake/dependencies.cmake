# The library itself needs Eigen and Boost's headers, and nothing else.
if(NOT TARGET Eigen3::Eigen)
  find_package(Eigen3 REQUIRED NO_MODULE)
endif()
if(NOT TARGET Boost::headers)
  find_package(Boost 1.74 REQUIRED CONFIG)
endif()

# Defines calor_file_formats: what the JSON and YAML headers need.
macro(calor_find_file_formats)
  if(NOT TARGET calor_file_formats)
    find_package(nlohmann_json 3 REQUIRED)
    find_package(yaml-cpp REQUIRED)
    add_library(calor_file_formats INTERFACE)
    target_link_libraries(calor_file_formats INTERFACE nlohmann_json::nlohmann_json
                          $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)
  endif()
endmacro()
