// Installs what the checks need: npm dependencies and system tools.
import { installDependencies, installSystemTools } from "./lib/setup.mjs";

installDependencies();
installSystemTools();
