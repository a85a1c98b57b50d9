# cmake --install and CPack: the headers, a config package, a pkg-config file and, where it is built, the command.
include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_DATADIR}/cmake/calor)
install(DIRECTORY include/calor DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS calor EXPORT calor-targets)
install(EXPORT calor-targets NAMESPACE calor:: DESTINATION ${config_dir})
install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
if(TARGET calor_command)
  install(TARGETS calor_command)
endif()

# Programs keep working, so any later version satisfies a request.
write_basic_package_version_file(calor-config-version.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES cmake/calor-config.cmake ${PROJECT_BINARY_DIR}/calor-config-version.cmake DESTINATION ${config_dir})

# The path from the .pc file to the headers is relative, so that an installed tree can be moved.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/calor.pc.in calor.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/calor.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_VENDOR "The calor authors")
  set(CPACK_PACKAGE_CONTACT "The calor authors")
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_PACKAGE_DESCRIPTION "Heat capacity, enthalpy, entropy and Gibbs energy; reactions and melting equilibria.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libeigen3-dev, libboost-dev")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "nlohmann-json3-dev, libyaml-cpp-dev")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ${CALOR_BUILD_COMMAND})
  include(CPack)
endif()
