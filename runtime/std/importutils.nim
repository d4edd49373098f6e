## Access to the private fields of another module's type.

proc privateAccess*(t: typedesc) {.magic: "PrivateAccess".}
