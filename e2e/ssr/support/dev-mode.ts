// Import this first, to render as `ng serve` does. The mode holds for the whole process.
process.env['RENDER_IN_DEV_MODE'] = 'yes';

export {};
