// `npm start`: runs the program in this very process, so its status and signals are npm's to see.
await import('./prepare.js');
// npm has moved to the project's folder, but paths are meant from where the user stands.
if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
await import('../bin/lrstep.js');
