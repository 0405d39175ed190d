cmake_minimum_required(VERSION 3.16)
project(intplane_example C)

find_package(intplane 0.1 REQUIRED)

add_executable(solve solve.c)
target_link_libraries(solve PRIVATE intplane::intplane)

add_executable(solve_static solve.c)
target_link_libraries(solve_static PRIVATE intplane::static)
