# How CPack makes the Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The gridproof project")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)

# dpkg-shlibdeps reads Depends from the programs. Only those who link the libraries need the rest.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libarchive-dev, libfmt-dev, libpugixml-dev, libsimdjson-dev, libyaml-dev, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS bash-completion)

if(GRIDPROOF_VALIDATOR_ONLY)
  set(CPACK_PACKAGE_NAME gridproof-validate)
  set(CPACK_DEBIAN_PACKAGE_CONFLICTS gridproof)
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Validates multi-robot storage and retrieval plans")
  set(CPACK_PACKAGE_DESCRIPTION "The validator of gridproof alone, without the planners or Z3.")
else()
  set(CPACK_PACKAGE_DESCRIPTION "Holds the programs, the proved checker, the C++ libraries, JSON Schemas and examples.")
endif()

include(CPack)
