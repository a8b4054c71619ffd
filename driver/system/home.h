/* mlcc's home: the folder with libmlcc.a, the list of its symbols, and the sources in runtime/.
 *
 * It is found from the place of the executable, so an installation can be moved. */
#ifndef MLCC_DRIVER_SYSTEM_HOME_H
#define MLCC_DRIVER_SYSTEM_HOME_H

/* Notes argv[0], for systems that cannot say which executable is running. */
void home_note_command(const char *command);

/* The absolute path of the running mlcc. */
const char *home_executable(void);

/* A home that cannot be found is an error that ends the process. */
const char *home_folder(void);
const char *home_path(const char *relative);

#endif
