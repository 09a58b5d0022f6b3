<?php
// Run in the site's folder: `php admin.php install URL`, or `php admin.php publish CONTENT`, which prints the post's address.
[, $action, $value] = $argv;
$_SERVER['HTTP_HOST'] = '127.0.0.1';

if ($action === 'install') {
    (new mysqli('localhost', 'root', '', null, 0, getenv('WP_DATABASE_SOCKET')))->query('CREATE DATABASE wordpress');
    define('WP_INSTALLING', true);
    define('WP_SITEURL', $value);
    require 'wp-load.php';
    require 'wp-admin/includes/upgrade.php';
    wp_install('Test blog', 'admin', 'admin@example.org', false);
} else {
    require 'wp-load.php';
    $post = ['post_title' => 'A post', 'post_content' => $value, 'post_status' => 'publish', 'post_author' => 1];
    echo get_permalink(wp_insert_post(wp_slash($post)));
}
